--  A value handed to a server after the read cannot reach it.

with Ada.Text_IO; use Ada.Text_IO;

procedure Later_Call is
   task Store is
      entry Put (Item : Integer);
      entry Get (Item : out Integer);
   end Store;

   protected Cell is
      procedure Set (Item : Integer);
      function Value return Integer;
   private
      Held : Integer := 0;
   end Cell;

   protected body Cell is
      procedure Set (Item : Integer) is
      begin
         Held := Item;  --  @in
      end Set;
      function Value return Integer is (Held);
   end Cell;

   task body Store is
      Held : Integer := 0;
   begin
      null;
      loop
         select
            accept Put (Item : Integer) do
               Held := Item;  --  @in
               Cell.Set (Item);  --  @in
            end Put;
         or
            accept Get (Item : out Integer) do
               Item := Held;  --  @in
            end Get;
         or
            terminate;
         end select;
      end loop;
   end Store;

   Early, Late, Result : Integer := 0;
begin
   Early := 1;  --  @in
   Late := 2;  --  @out
   Store.Put (Early);  --  @in
   Store.Get (Result);  --  @in
   Result := Result + Cell.Value;  --  @in
   Put_Line ("=" & Integer'Image (Result));  --  @at Result
   Store.Put (Late);  --  @out
   Cell.Set (Late);  --  @out
end Later_Call;
