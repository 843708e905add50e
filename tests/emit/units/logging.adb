with Ada.Text_IO;
package body Logging is
   procedure Note (Text : String) is
   begin
      Ada.Text_IO.Put_Line (Text);                --  @out
   end Note;
end Logging;
