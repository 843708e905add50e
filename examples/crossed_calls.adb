--  A deadlock. While Shop serves an order it calls Bank, and while Bank
--  serves that call it calls Shop, which is still busy. The program never
--  ends; each statement that waits for ever is marked.

with Ada.Text_IO; use Ada.Text_IO;

procedure Crossed_Calls is
   task Shop is
      entry Order;
      entry Quote (Price : out Natural);
   end Shop;

   task Bank is
      entry Charge;
   end Bank;

   task body Shop is
   begin
      accept Order do
         Bank.Charge;  --  @blocked
      end Order;
      accept Quote (Price : out Natural) do
         Price := 12;
      end Quote;
   end Shop;

   task body Bank is
      Due : Natural;
   begin
      accept Charge do
         Shop.Quote (Due);  --  @blocked
      end Charge;
      Put_Line ("charged" & Due'Image);
   end Bank;
begin
   Shop.Order;  --  @blocked
end Crossed_Calls;
