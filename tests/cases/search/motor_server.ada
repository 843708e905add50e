--  A library whose worker waits for jobs that only its clients bring.
package Motor_Server is
   procedure Submit;
end Motor_Server;

package body Motor_Server is
   protected Jobs is
      procedure Add;
      entry Take;
   private
      Pending : Boolean := False;
   end Jobs;

   protected body Jobs is
      procedure Add is
      begin
         Pending := True;
      end Add;

      entry Take when Pending is
      begin
         Pending := False;
      end Take;
   end Jobs;

   task Worker;

   task body Worker is
   begin
      loop
         Jobs.Take;
      end loop;
   end Worker;

   procedure Submit is
   begin
      Jobs.Add;
   end Submit;
end Motor_Server;
