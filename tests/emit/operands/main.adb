--  A statement that stays runs whole, so what could make it raise or spin stays too.
with Ada.Text_IO; use Ada.Text_IO;
procedure Main is
   Sum, Parts : Integer := 0;

   procedure Add (Amount : Integer; Among : Positive) is
   begin
      Sum := Sum + Amount;                        --  @in
      Parts := Amount / Among;                    --  @out
   end Add;

   --  Its quotient is wanted from one call, but is computed in both.
   Divisor : Integer := 0;
   procedure Share (Quotient : out Integer; Calls : in out Integer) is
   begin
      Quotient := 60 / Divisor;                   --  @in
      Calls := Calls + 1;                         --  @in
      Divisor := 0;
   end Share;

   type Row is array (1 .. 3) of Integer;
   procedure Count (Unread : Row; Cell : out Integer) is
   begin
      Cell := 0;
      Sum := Sum + 1;                             --  @in
   end Count;

   Next : Integer := 0;
   function Ticket return Integer is
   begin
      Next := Next + 1;                           --  @in
      return Next;
   end Ticket;
   type Visitor is record
      Number : Integer := Ticket;
   end record;
   Unnamed : Visitor;                             --  @in

   Rows : array (1 .. 2) of Row := (others => (others => 0));
   Cells : Row := (others => 0);
   People, Which, Where, First, Second, Calls : Integer := 0;

   procedure Show (Value : Integer) is
   begin
      Put ("=");                                  --  @in
      Put_Line (Integer'Image (Value));           --  @in
   end Show;
begin
   People := 4;                                   --  @in
   Add (8, People);
   Divisor := 5;                                  --  @in
   Share (First, Calls);
   Divisor := 6;                                  --  @in
   Share (Second, Calls);
   Divisor := 7;                                  --  @out
   Which := 2;                                    --  @in
   Where := 3;                                    --  @in
   Count (Rows (Which), Cells (Where));
   Put_Line ("=" & Integer'Image (Sum + Second + Calls + Next));  --  @at
   Show (Sum);                                    --  @at
end Main;
