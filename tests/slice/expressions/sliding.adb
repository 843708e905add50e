--  A view conversion and an allocator slide an array to other bounds.
with Ada.Text_IO; use Ada.Text_IO;
procedure Sliding is
   type Row is array (Positive range <>) of Integer;
   subtype Shifted is Row (2 .. 3);
   type Link is access Shifted;
   procedure Set (Items : in out Row) is
   begin
      Items (2) := 5;  --  @in
   end Set;
   Viewed : Row (1 .. 2) := (0, 0);
   Copied : Row (1 .. 2) := (0, 0);
   Made   : Link;
   Sum    : Integer;
begin
   Set (Shifted (Viewed));  --  @in
   Copied (1) := 6;  --  @in
   Made := new Row'(Copied);  --  @in
   Copied (1) := 7;  --  @out
   Sum := Viewed (1) + Made (2);  --  @in
   Put_Line (Sum'Image);  --  @at Sum
end Sliding;
