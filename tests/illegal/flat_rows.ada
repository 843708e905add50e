--  An aggregate with fewer dimensions than its type.
procedure Flat_Rows is
   type Grid is array (1 .. 2, 1 .. 2) of Integer;
   procedure Take (G : Grid) is null;
begin
   Take ((1, 2));
end Flat_Rows;
