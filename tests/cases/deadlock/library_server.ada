--  A server at library level, called while its package and the main subprogram run.
package Registry is
   task Clerk is
      entry File;
   end Clerk;
end Registry;

package body Registry is
   task body Clerk is
   begin
      loop
         select
            accept File;
         or
            terminate;
         end select;
      end loop;
   end Clerk;
begin
   Clerk.File;
end Registry;

with Registry;

procedure Library_Server is
begin
   Registry.Clerk.File;
end Library_Server;
