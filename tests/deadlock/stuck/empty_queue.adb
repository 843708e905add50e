--  Nothing is ever put into a synchronized queue of the standard library.
with Ada.Containers.Synchronized_Queue_Interfaces;
with Ada.Containers.Unbounded_Synchronized_Queues;

procedure Empty_Queue is
   package Items is new Ada.Containers.Synchronized_Queue_Interfaces (Integer);
   package Queues is new Ada.Containers.Unbounded_Synchronized_Queues (Items);

   Queue : Queues.Queue;
   Item  : Integer;
begin
   Queue.Dequeue (Item);  --  @blocked
end Empty_Queue;
