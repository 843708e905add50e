--  The return object is the result, however the statement ends.
with Ada.Text_IO; use Ada.Text_IO;
procedure Extended_Return is
   type Pair is record
      Left, Right : Integer;
   end record;
   Early : Boolean := False;  --  @in
   function Make return Pair is
   begin
      return Result : Pair := (1, 2) do  --  @in
         Result.Right := 5;  --  @out
         if Early then  --  @in
            return;  --  @in
         end if;
         Result.Left := 7;  --  @in
      end return;
   end Make;
   Answer : constant Integer := Make.Left;  --  @in
begin
   Put_Line (Answer'Image);  --  @at Answer
end Extended_Return;
