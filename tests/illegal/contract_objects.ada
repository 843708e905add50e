--  A postcondition that makes a controlled object and a task, when the body's own are gone.
with Ada.Finalization;
procedure Contract_Objects is
   package P is
      type T is new Ada.Finalization.Controlled with null record;
      procedure Finalize (X : in out T) is null;
   end P;
   task type Worker;
   task body Worker is
   begin
      null;
   end Worker;
   V : P.T;
   procedure Run is null
     with Post => (declare C : constant P.T := V; W : Worker; begin C = V);
begin
   Run;
end Contract_Objects;
