--  With no main subprogram, clients may call anything in any order.
package body Open_Library is
   Rate : Float := 1.5;  --  @in
   procedure Pay (Into : in out Account; Amount : Natural) is
   begin
      Into.Total := Into.Total + Amount;  --  @in
      Into.Payments := Into.Payments + 1;  --  @out
      Rate := Rate * 2.0;  --  @in
   end Pay;
   function Balance (Of_Account : Account) return Float is
      Result : constant Float := Float (Of_Account.Total) * Rate;  --  @in
   begin
      return Result;  --  @at Result
   end Balance;
end Open_Library;
