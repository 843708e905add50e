--  In a library, state joins two calls; how an earlier call ended does not.

package Library_Calls is
   procedure Count;
   procedure Spin (Turns : Integer);
   function Total return Integer;
end Library_Calls;

package body Library_Calls is
   Sum : Integer := 0;  --  @in

   procedure Count is
   begin
      Sum := Sum + 1;  --  @in
   end Count;

   procedure Spin (Turns : Integer) is
      Left : Integer := Turns;
   begin
      while Left /= 0 loop  --  @out
         Left := Left - 1;  --  @out
      end loop;
      if Turns = 13 then  --  @out
         raise Program_Error;  --  @out
      end if;
   end Spin;

   function Total return Integer is
   begin
      return Sum;  --  @at Sum
   end Total;
end Library_Calls;
