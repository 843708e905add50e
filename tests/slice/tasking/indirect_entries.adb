--  An entry is called through a renaming, a generic formal and a requeue.
with Ada.Text_IO; use Ada.Text_IO;
procedure Indirect_Entries is
   task type Server is
      entry Add (Amount : Integer);
      entry Ask (Sum : out Integer);
      entry Tell (Sum : out Integer);
   end Server;
   task body Server is
      Total, Calls : Integer := 0;
   begin
      loop
         select
            accept Add (Amount : Integer) do
               if Amount < 0 then  --  @in
                  return;  --  @in
               end if;
               Total := Total + Amount;  --  @in
            end Add;
            Calls := Calls + 1;  --  @out
         or
            accept Ask (Sum : out Integer) do
               requeue Tell;  --  @in
            end Ask;
         or
            accept Tell (Sum : out Integer) do
               Sum := Total;  --  @in
            end Tell;
         or
            terminate;
         end select;
      end loop;
   end Server;
   Pool  : array (1 .. 2) of Server;
   Which : Integer := 2;  --  @in
   procedure Give (Amount : Integer) renames Pool (Which).Add;  --  @in
   generic
      with procedure Act (Amount : Integer);
   procedure Twice;
   procedure Twice is
   begin
      Act (7);  --  @in
      Act (8);  --  @in
   end Twice;
   procedure Give_Twice is new Twice (Pool (2).Add);
   Answer : Integer;
begin
   Which := 1;  --  @out
   Give (5);  --  @in
   Give_Twice;  --  @in
   Pool (2).Ask (Answer);  --  @in
   Put_Line (Answer'Image);  --  @at Answer
end Indirect_Entries;
