--  The race is where the callee touches its parameter, and only on the component that both touch.
procedure By_Reference is
   type Account is tagged record
      Balance, Visits : Integer := 0;
   end record;
   procedure Pay (A : in out Account) is
   begin
      A.Balance := A.Balance + 1;  --  @race
   end Pay;
   procedure Visit (A : in out Account) is
   begin
      A.Visits := A.Visits + 1;
      Pay (A);
   end Visit;
   Joint : Account;

   task Partner;
   task body Partner is
   begin
      Pay (Joint);
   end Partner;
begin
   Visit (Joint);
end By_Reference;
