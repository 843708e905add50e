with System.Storage_Elements;

procedure Interrupt_Entry is
   task Driver is
      entry Ready;
      for Ready'Address use System.Storage_Elements.To_Address (10);
   end Driver;

   task body Driver is
   begin
      loop
         accept Ready;
      end loop;
   end Driver;
begin
   null;
end Interrupt_Entry;
