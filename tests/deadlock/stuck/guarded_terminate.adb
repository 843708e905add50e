--  The terminate alternative is closed when the master ends.
procedure Guarded_Terminate is
   task Server is
      entry Ask;
   end Server;

   task body Server is
      Fresh : Boolean := True;
   begin
      loop
         select  --  @blocked
            accept Ask;
            Fresh := False;
         or
            when Fresh =>
               terminate;
         end select;
      end loop;
   end Server;
begin
   Server.Ask;
end Guarded_Terminate;
