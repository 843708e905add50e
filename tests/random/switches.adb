with Ada.Command_Line; use Ada.Command_Line;
with Ada.Exceptions; use Ada.Exceptions;
with Ada.Task_Identification; use Ada.Task_Identification;
with Ada.Task_Termination; use Ada.Task_Termination;
with Ada.Text_IO;

package body Switches is
   World : Integer := Natural'Value (Argument (3)) - 1;

   Full_Tank : constant := 1000;
   Fuel      : Natural := Full_Tank;
   pragma Thread_Local_Storage (Fuel);

   function Next_World return Boolean is
      type Word is mod 2 ** 32;
      State : Word;
   begin
      World := World + 1;
      if World > Natural'Value (Argument (4)) then
         return False;
      end if;
      State := Word (World);
      for Which in Line loop
         State := State * 1664525 + 1013904223;
         Varied (Which) := Noise (Which) + (if World = 0 then 0 else Natural (State / 2 ** 24));
      end loop;
      Fuel := Full_Tank;
      Ada.Text_IO.Put_Line ("world");
      return True;
   end Next_World;

   procedure Pause with Import, Convention => C, External_Name => "pause";

   procedure Spend_Fuel is
   begin
      while Fuel = 0 loop
         Pause;
      end loop;
      Fuel := Fuel - 1;
   end Spend_Fuel;

   --  A task would otherwise die in silence.
   protected Obituary is
      procedure Print (Cause : Cause_Of_Termination; Id : Task_Id; Error : Exception_Occurrence);
   end Obituary;

   protected body Obituary is
      procedure Print (Cause : Cause_Of_Termination; Id : Task_Id; Error : Exception_Occurrence) is
      begin
         if Cause = Unhandled_Exception then
            Ada.Text_IO.Put_Line (Exception_Name (Error));
         end if;
      end Print;
   end Obituary;

begin
   Set_Dependents_Fallback_Handler (Obituary.Print'Access);
   for Pair in 3 .. Argument_Count / 2 loop
      declare
         Which : constant Line := Line'Value (Argument (2 * Pair - 1));
      begin
         Noise (Which) := Natural'Value (Argument (2 * Pair));
         Kept (Which) := Noise (Which) /= 0;
      end;
   end loop;
end Switches;
