--  A timed call cannot be withdrawn once accepted, and the acceptor then idles.
procedure Terminate_Inside_Accept is
   task Server is
      entry Outer;
      entry Inner;
   end Server;

   task body Server is
   begin
      select
         accept Outer do
            select  --  @blocked
               accept Inner;
            or
               terminate;
            end select;
         end Outer;
      or
         terminate;
      end select;
   end Server;
begin
   select
      Server.Outer;  --  @blocked
   or
      delay 0.2;
   end select;
end Terminate_Inside_Accept;
