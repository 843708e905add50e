with Radio;

procedure Missing_Unit is
   task Pilot;

   task body Pilot is
   begin
      Radio.Listen;
   end Pilot;
begin
   null;
end Missing_Unit;
