--  Renamings and pointers reach protected operations, literals and the library.
with Ada.Characters.Handling;
with Ada.Text_IO; use Ada.Text_IO;
procedure Renamed_Callees is
   protected type Counter is
      procedure Add (Amount : Integer);
      function Value return Integer;
   private
      Sum : Integer := 0;  --  @in
   end Counter;
   protected body Counter is
      procedure Add (Amount : Integer) is
      begin
         Sum := Sum + Amount;  --  @in
      end Add;
      function Value return Integer is (Sum);  --  @in
   end Counter;
   Used, Spare : Counter;
   procedure Bump (Amount : Integer) renames Used.Add;
   function After (Item : Integer) return Integer renames Integer'Succ;
   Adder  : constant access protected procedure (Amount : Integer) := Used.Add'Access;  --  @in
   Folder : constant access function (Item : Character) return Character :=  --  @in
     Ada.Characters.Handling.To_Upper'Access;
   Letter : Character := 'a';  --  @in
   Seed   : Integer := 4;  --  @in
   Answer : Integer;
begin
   Bump (After (Seed));  --  @in
   Adder (Character'Pos (Folder (Letter)));  --  @in
   Spare.Add (100);  --  @out
   Answer := Used.Value;  --  @in
   Put_Line (Answer'Image);  --  @at Answer
end Renamed_Callees;
