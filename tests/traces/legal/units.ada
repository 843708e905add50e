--  Places where inserted code would be illegal or would mean something else. Prints 1 to 9.
package Maths is
   pragma Pure;
   Base : constant Integer := 1;
   function Sum (A, B : Integer) return Integer;
   function Twice (N : Integer) return Integer is (Sum (N, N));
end Maths;

package body Maths is
   function Sum (A, B : Integer) return Integer is
      Total : Integer := A;
   begin
      for Step in 1 .. B loop Total := Total + 1; end loop;
      return Total;
   end Sum;
end Maths;

package Counter with Preelaborate is
   Count : Integer := 2;
   protected type Gate is
      entry Pass (N : out Integer);
      entry Pass (X : out Float);
      entry Enter (Gate : out Integer);
   end Gate;
end Counter;

package body Counter is
   protected body Gate is
      entry Pass (N : out Integer) when True is begin N := 4; end Pass;
      entry Pass (X : out Float) when True is begin X := 0.0; end Pass;
      entry Enter (Gate : out Integer) when True is begin Gate := 5; end Enter;
   end Gate;
begin
   null;
end Counter;

generic
   type Item is private;
   First : Item;
package Boxes is
   Held : Item;
   procedure Swap (Other : in out Item);
end Boxes;

package body Boxes is
   procedure Swap (Other : in out Item) is
      Kept : constant Item := Held;
   begin
      Held := Other;
      Other := Kept;
   end Swap;
begin
   Held := First;
end Boxes;

with Ada.Text_IO;
with Boxes, Counter, Maths, Old;
procedure Units is
   procedure Show (N : Integer) is
   begin
      Ada.Text_IO.Put (Integer'Image (N));
   end Show;

   type Answer is new Boolean;
   Going : Answer := True;
   Standard, System, Tdn_Probes, Tdn_Frame, Boolean : Integer := 0;
   Aligned : Integer := 0;
   for Aligned'Alignment use 8;
   package Box is new Boxes (Integer, 6);
   Door  : Counter.Gate;
   N     : Integer := 0;
   Items : array (1 .. 2) of Integer := (7, 7);

   protected Quick with Lock_Free is
      procedure Add;
   private
      Count : Integer := 0;
   end Quick;
   protected body Quick is
      procedure Add is begin Count := Count + 1; end Add;
   end Quick;

   task Server is
      entry Put (N : Integer);
      entry Put (X : Float);
      entry Stop;
   end Server;
   task body Server is separate;
begin
   Show (Maths.Base);
   Show (Maths.Twice (1));
   Counter.Count := @ + 1;
   Show (Counter.Count);
   Door.Pass (N);Show (N);
   Door.Enter (N);
   Show (N);
   Box.Swap (N);
   Show (N);
   while Going loop
      Going := False;
      if N = 0 then null; elsif Going then null; end if;
   end loop;
   if N in Items'Range and then Items (N) = 0 then
      goto Done;
   end if;
   Show (if N in Items'Range then Items (N) else Items (1));
   Outer : for Round in 1 .. 2 loop
      pragma Loop_Optimize (No_Unroll);
      exit Outer;
   end loop Outer;
   select
      delay 10.0;
   then abort
      Server.Put (Old.Eight);
   end select;
   Server.Stop;
   Show (9);
   <<Done>>
end Units;

separate (Units)
task body Server is
begin
   loop
      select
         when Items (1) > 0 =>
            pragma List (On);
            accept Put (N : Integer) do Show (N); end Put;
      or
         accept Put (X : Float);
      or
         accept Stop; exit;
      or
         delay 10.0;
      end select;
   end loop;
end Server;
