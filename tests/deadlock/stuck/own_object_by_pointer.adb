--  A protected procedure is handed a pointer to its own object.
procedure Own_Object_By_Pointer is
   type Account;
   type Account_Ref is access Account;

   protected type Account is
      procedure Pay (To : Account_Ref);
      procedure Receive;
   private
      Balance : Integer := 0;
   end Account;

   protected body Account is
      procedure Pay (To : Account_Ref) is
      begin
         Balance := Balance - 1;
         To.Receive;  --  @blocked
      end Pay;

      procedure Receive is
      begin
         Balance := Balance + 1;
      end Receive;
   end Account;

   Mine : constant Account_Ref := new Account;
begin
   Mine.Pay (Mine);  --  @blocked
end Own_Object_By_Pointer;
