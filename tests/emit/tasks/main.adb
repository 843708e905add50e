--  Tasks that stay must meet their partners and end; the others go.
with Ada.Text_IO; use Ada.Text_IO;
procedure Main is
   Noise, Ticks, Early : Integer := 0;
   pragma Atomic (Ticks);

   task Bystander;                                --  @out
   task body Bystander is                         --  @out
   begin
      Noise := 1;
   end Bystander;

   task Server is
      entry Add (N : Integer);
      entry Log (N : Positive);
      entry Get (N : out Integer);
   end Server;
   task body Server is
      Sum, Logged : Integer := 0;
   begin
      loop
         select
            accept Add (N : Integer) do
               Sum := Sum + N;                    --  @in
            end Add;
         or
            accept Log (N : Positive) do
               Logged := N;                       --  @out
            end Log;
         or
            when Sum > 0 =>                       --  @in
            accept Get (N : out Integer) do
               N := Sum;
            end Get;
         or
            terminate;                            --  @in
         end select;
      end loop;
   end Server;

   task Clock;
   task body Clock is
   begin
      loop
         Ticks := 1;
         delay 0.01;                              --  @in
      end loop;
   end Clock;

   Code, Total : Integer := 0;
begin
   --  Relay computes nothing, but the block's end waits for Writer through it.
   declare
      task Writer is
         entry Done;
      end Writer;
      task body Writer is
      begin
         Early := 100;                            --  @in
         accept Done;                             --  @in
      end Writer;
   begin
      declare
         task Relay;                              --  @in
         task body Relay is
         begin
            Writer.Done;                          --  @in
         end Relay;
      begin
         null;
      end;
      Server.Add (Early);
   end;
   Code := 7;                                     --  @in
   Server.Log (Code);                             --  @in
   Server.Get (Total);
   Put_Line ("=" & Integer'Image (Total + Integer'Min (Ticks, 0)));  --  @at
   abort Clock;                                   --  @in
end Main;
