--  Two objects of one task type keep their values apart.

with Ada.Text_IO; use Ada.Text_IO;

procedure Two_Servers is
   task type Store is
      entry Put (Item : Integer);
      entry Get (Item : out Integer);
   end Store;

   task body Store is
      Held : Integer := 0;
   begin
      null;
      accept Put (Item : Integer) do
         Held := Item;  --  @in
      end Put;
      accept Get (Item : out Integer) do
         Item := Held;  --  @in
      end Get;
   end Store;

   North, South : Store;
   A, B, Result : Integer := 0;
begin
   A := 1;  --  @in
   B := 2;  --  @out
   North.Put (A);  --  @in
   South.Put (B);
   South.Get (B);
   North.Get (Result);  --  @in
   Put_Line ("=" & Integer'Image (Result));  --  @at Result
end Two_Servers;
