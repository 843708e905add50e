--  An accept body spins on a flag that the caller sets only afterwards.
procedure Server_Polls_Flag is
   type Counter is mod 256;
   type Signal is limited record
      Raised : Boolean := False;
   end record
     with Volatile;

   Flag : Signal;

   procedure Spin (On : Signal) is
      Spins : Counter := 0;
   begin
      while not On.Raised loop
         Spins := Spins + 1;
      end loop;
   end Spin;

   task Server is
      entry Ask;
   end Server;

   task body Server is
   begin
      loop
         select
            accept Ask do
               Spin (Flag);
            end Ask;
         or
            terminate;
         end select;
      end loop;
   end Server;
begin
   Server.Ask;  --  @blocked
   Flag.Raised := True;
end Server_Polls_Flag;
