procedure Unprocessed is
begin
#if Debug then
   null;
#end if;
end Unprocessed;
