package Logger is
   procedure Log;
end Logger;

package body Logger is
   Lines : Integer := 0;
   procedure Log is
   begin
      Lines := Lines + 1;
   end Log;
end Logger;
