--  An operand of an unknown type may choose any overloading, and hides any component.
with Absent; use Absent;
procedure Unknown_Operands is
   Whole, Truth : Integer := 0;
   Idle : Integer := 0;  --  @out
   procedure Note (Item : Integer) is
   begin
      Whole := Item;  --  @in
   end Note;
   procedure Note (Item : Boolean) is
   begin
      Truth := 1;  --  @in
   end Note;
   Seed  : Integer := 3;  --  @in
   Thing : Absent.Gadget;
   Sum   : Integer := 0;
begin
   Thing.Size := Seed;  --  @in
   Note (Thing.Size);  --  @in
   for Part of Thing loop  --  @in
      Sum := Sum + 1;  --  @in
   end loop;
   Idle := Idle + 1;  --  @out
   Sum := Sum + Whole + Truth;  --  @in
   Show (Sum);  --  @at Sum
end Unknown_Operands;
