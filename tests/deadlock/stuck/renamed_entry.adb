--  An entry reaches a generic as a formal procedure.
procedure Renamed_Entry is
   generic
      with procedure Step;
   procedure Twice;

   procedure Twice is
   begin
      Step;
      Step;  --  @blocked
   end Twice;

   task Server is
      entry Ask;
      entry Other;
   end Server;

   task body Server is
   begin
      accept Ask;
      select
         accept Other;
      or
         terminate;
      end select;
   end Server;

   procedure Request renames Server.Ask;
   procedure Ask_Twice is new Twice (Request);
begin
   Ask_Twice;
end Renamed_Entry;
