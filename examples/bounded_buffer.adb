--  A producer and a consumer share a protected buffer of three slots.

with Ada.Text_IO; use Ada.Text_IO;

procedure Bounded_Buffer is
   type Index is mod 3;
   type Slots is array (Index) of Integer;

   protected Buffer is
      entry Put (Item : Integer);
      entry Take (Item : out Integer);
   private
      Data       : Slots;
      Head, Tail : Index := 0;
      Count      : Natural := 0;
   end Buffer;

   protected body Buffer is
      entry Put (Item : Integer) when Count < 3 is
      begin
         Data (Tail) := Item;
         Tail := Tail + 1;
         Count := Count + 1;
      end Put;

      entry Take (Item : out Integer) when Count > 0 is
      begin
         Item := Data (Head);
         Head := Head + 1;
         Count := Count - 1;
      end Take;
   end Buffer;

   task Producer;
   task Consumer;

   task body Producer is
   begin
      for N in 1 .. 5 loop
         Buffer.Put (N * N);
      end loop;
   end Producer;

   task body Consumer is
      Square : Integer;
   begin
      for N in 1 .. 5 loop
         Buffer.Take (Square);
         Put_Line (Integer'Image (Square));
      end loop;
   end Consumer;
begin
   null;
end Bounded_Buffer;
