--  Servers that call downward only, one of them during its activation.
procedure Layered_Servers is
   package Storage is
      task Disk is
         entry Write;
      end Disk;
   end Storage;

   package body Storage is
      task body Disk is
      begin
         loop
            select
               accept Write;
            or
               terminate;
            end select;
         end loop;
      end Disk;
   end Storage;

   function Format return Boolean is
   begin
      Storage.Disk.Write;
      return True;
   end Format;

   task Cache is
      entry Put;
      entry Flush;
   end Cache;

   task body Cache is
      Ready : constant Boolean := Format;
   begin
      loop
         select
            accept Put do
               Storage.Disk.Write;
            end Put;
         or
            accept Flush do
               requeue Storage.Disk.Write;
            end Flush;
         or
            terminate;
         end select;
      end loop;
   end Cache;
begin
   Cache.Put;
   Cache.Flush;
end Layered_Servers;
