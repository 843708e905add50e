--  Types that hold themselves, or are bounded by themselves.
procedure Circular_Types is
   type Self is record
      Count : Integer := 0;
      Inner : Self;
   end record;
   type Row is array (1 .. 2) of Row;
   type Odd;
   type Even is record
      Next : Odd;
   end record;
   type Odd is array (1 .. 2) of Even;
   type Own is new Own;
   type Small is range 0 .. Small'Last;
   type Wide is array (Wide'Range) of Integer;
   package Hidden is
      type T is private;
      subtype S is T;
   private
      type T is range S .. S'Last;
   end Hidden;
   protected type Cell is
   private
      Other : Cell;
   end Cell;
   A : Self;
   B : Row;
   C : Odd;
   D : Own;
   E : Small := 1;
   F : Wide := (others => 0);
   G : Hidden.T := 1;
   H : Cell;
begin
   A := A.Inner;
   B := B (1);
   E := E + 1;
   F (1) := F'Length;
end Circular_Types;
