--  A local variable is shared once its address is handed to another task.
procedure Lent_Local is
   task type Filler (Target : access Integer);
   task body Filler is
   begin
      Target.all := 1;  --  @race
   end Filler;
   procedure Fill is
      Local : aliased Integer := 0;
      Agent : Filler (Local'Access);
   begin
      Local := 2;  --  @race
   end Fill;
begin
   Fill;
end Lent_Local;
