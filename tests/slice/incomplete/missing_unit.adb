--  A missing unit may write what it is given, remember it, and call it back later.
with Absent;
procedure Missing_Unit is
   type Cell is access Integer;
   Hits    : Integer := 0;  --  @in
   Given   : Integer := 1;  --  @in
   Hidden  : Integer := 2;  --  @out
   Pointer : constant Cell := new Integer'(3);  --  @in
   procedure Callback is
   begin
      Hits := Hits + 1;  --  @in
   end Callback;
   Sum : Integer;
begin
   Absent.Register (Callback'Access, Pointer);  --  @in
   Absent.Setting := 4;  --  @in
   Absent.Change (Given);  --  @in
   Hidden := Hidden + 1;  --  @out
   Absent.Run;  --  @in
   Sum := Hits + Given + Pointer.all;  --  @in
   Absent.Show (Sum);  --  @at Sum
end Missing_Unit;
