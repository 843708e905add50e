--  A synchronized queue and a barrier carry values between tasks.
with Ada.Containers.Synchronized_Queue_Interfaces;
with Ada.Containers.Unbounded_Synchronized_Queues;
with Ada.Synchronous_Barriers; use Ada.Synchronous_Barriers;
with Ada.Text_IO; use Ada.Text_IO;
procedure Queues is
   package Kinds is new Ada.Containers.Synchronized_Queue_Interfaces (Integer);
   package Lines is new Ada.Containers.Unbounded_Synchronized_Queues (Kinds);
   Used, Spare : Lines.Queue;
   Gate        : Synchronous_Barrier (2);
   task Sender;
   task body Sender is
      Sent : Integer := 5;  --  @in
      Idle : Integer := 6;  --  @out
      Last : Boolean;
   begin
      Wait_For_Release (Gate, Last);  --  @in
      Used.Enqueue (Sent);  --  @in
      Spare.Enqueue (Idle);  --  @out
   end Sender;
   Answer : Integer := 0;  --  @out
   Last   : Boolean;
begin
   Wait_For_Release (Gate, Last);
   Used.Dequeue (Answer);  --  @in
   Put_Line (Answer'Image);  --  @at Answer
end Queues;
