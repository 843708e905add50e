--  A missing subunit may change all that it can name; an imported body, only what it is given.
procedure Missing_Body is
   Shared : Integer := 0;  --  @in
   Input  : Integer := 1;  --  @in
   procedure Stub is separate;
   procedure Store (Value : Integer) with Import, Convention => C;
   function Fetch return Integer with Import, Convention => C;
   Sum : Integer;
begin
   Stub;  --  @in
   declare
      Stored : Integer := 2;  --  @in
      Hidden : Integer := 3;  --  @out
   begin
      Store (Stored);  --  @in
      Hidden := Hidden + 1;  --  @out
   end;
   Sum := Shared + Fetch;  --  @in
   Input := Sum;  --  @at Sum
end Missing_Body;
