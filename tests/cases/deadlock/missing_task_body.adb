procedure Missing_Task_Body is
   task Remote is
      entry Ask;
   end Remote;

   task body Remote is separate;
begin
   Remote.Ask;
end Missing_Task_Body;
