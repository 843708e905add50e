--  Two servers pass a token by timed calls, so neither rests at its terminate alternative.
procedure Servers_Keep_Busy is
   task Ping is
      entry Token;
   end Ping;

   task Pong is
      entry Token;
   end Pong;

   task body Ping is
   begin
      loop
         select
            accept Token;
         or
            terminate;
         end select;
         select
            Pong.Token;
         or
            delay 5.0;
         end select;
      end loop;
   end Ping;

   task body Pong is
   begin
      loop
         select
            accept Token;
         or
            terminate;
         end select;
         select
            Ping.Token;
         or
            delay 5.0;
         end select;
      end loop;
   end Pong;
begin
   Ping.Token;
end Servers_Keep_Busy;
