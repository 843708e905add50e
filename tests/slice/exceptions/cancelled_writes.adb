--  What raises an exception decides whether a write is made, though both ways join again.

with Ada.Text_IO; use Ada.Text_IO;

procedure Cancelled_Writes is
   type Pair is record
      Left, Right : Integer;
   end record;

   Refused : exception;
   Limit   : Integer := 3;  --  @in
   Divisor : Integer := 0;  --  @in
   Copied  : Integer := 0;  --  @in
   Both    : Pair := (1, 2);  --  @in
   Result  : Integer;

   procedure Fetch (Item : out Integer) is
   begin
      Item := 5;  --  @in
      if Limit > 2 then  --  @in
         raise Refused;  --  @in
      end if;
   end Fetch;
begin
   begin
      Fetch (Copied);  --  @in
   exception
      when others =>
         null;
   end;
   begin
      Both := (7, 10 / Divisor);  --  @in
   exception
      when others =>
         null;
   end;
   Result := Copied + Both.Left;
   Put_Line (Integer'Image (Result));  --  @at Result
end Cancelled_Writes;
