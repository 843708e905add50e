--  A semaphore is used through an interface, and a queue and a barrier of the library.
with Ada.Containers.Synchronized_Queue_Interfaces;
with Ada.Containers.Unbounded_Synchronized_Queues;
with Ada.Synchronous_Barriers;

procedure Interface_Semaphore is
   package Locks is
      type Any_Lock is synchronized interface;
      procedure Seize (Lock : in out Any_Lock) is abstract;
      procedure Release (Lock : in out Any_Lock) is abstract;

      protected type Mutex is new Any_Lock with
         overriding entry Seize;
         overriding procedure Release;
      private
         Busy : Boolean := False;
      end Mutex;
   end Locks;

   package body Locks is
      protected body Mutex is
         entry Seize when not Busy is
         begin
            Busy := True;
         end Seize;

         procedure Release is
         begin
            Busy := False;
         end Release;
      end Mutex;
   end Locks;

   package Interfaces is new Ada.Containers.Synchronized_Queue_Interfaces (Integer);
   package Queues is new Ada.Containers.Unbounded_Synchronized_Queues (Interfaces);

   Door  : Locks.Mutex;
   Queue : Queues.Queue;
   Gate  : Ada.Synchronous_Barriers.Synchronous_Barrier (2);

   procedure Pass (Lock : in out Locks.Any_Lock'Class) is
      Is_Last : Boolean;
   begin
      Lock.Seize;
      Lock.Release;
      Ada.Synchronous_Barriers.Wait_For_Release (Gate, Is_Last);
   end Pass;

   task Other;

   task body Other is
   begin
      Pass (Door);
      Queue.Enqueue (1);
   end Other;

   Item : Integer;
begin
   Pass (Door);
   Queue.Dequeue (Item);
end Interface_Semaphore;
