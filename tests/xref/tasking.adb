--  Tasks, protected objects, entries, families, requeue and synchronized interfaces (RM 9).
procedure Tasking is
   package Services is
      type Service is synchronized interface;
      procedure Serve (Self : in out Service; N : Integer) is abstract;
   end Services;

   task type Worker (Id : Positive) is new Services.Service with
      overriding entry Serve (N : Integer);
      entry Take (N : out Integer);
      entry Take (F : out Float);
      entry Slot (1 .. 3) (N : Integer);
   end Worker;

   protected Gate is
      entry Pass (N : Integer);
      entry Turn (Boolean);
      function Waiting return Natural;
   private
      entry Hold (N : Integer);
      Open : Boolean := False;
   end Gate;

   protected body Gate is
      entry Pass (N : Integer) when True is
      begin
         requeue Hold;
      end Pass;
      entry Hold (N : Integer) when Open is
      begin
         Open := N > 0;
      end Hold;
      entry Turn (for Side in Boolean) when Open = Side is
      begin
         Gate.Open := not Side;
      end Turn;
      function Waiting return Natural is (Hold'Count);
   end Gate;

   task body Worker is
   begin
      select
         accept Take (F : out Float) do
            F := Float (Id);
         end Take;
      or
         accept Take (N : out Integer) do
            Take.N := Worker.Id;
         end Take;
      or
         accept Slot (2) (N : Integer) do
            requeue Gate.Pass;
         end Slot;
      or
         accept Serve (N : Integer);
      end select;
   end Worker;

   W : constant access Worker := new Worker (Id => 1);
   procedure Second (N : Integer) renames W.Slot (2);
   F : Float;
   N : Integer := Gate.Waiting;
begin
   W.Take (F);
   W.Take (N);
   W.Slot (1) (N => N);
   Second (N);
   Gate.Turn (True);
   Services.Service'Class (W.all).Serve (1);
end Tasking;
