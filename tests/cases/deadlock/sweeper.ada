--  A library whose clients cannot name the entry.
package Sweeper is
   procedure Touch;
end Sweeper;

package body Sweeper is
   task Broom is
      entry Sweep;
   end Broom;

   task body Broom is
   begin
      accept Sweep;
   end Broom;

   procedure Touch is null;
end Sweeper;
