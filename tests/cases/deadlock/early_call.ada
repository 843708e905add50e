--  Another package is elaborated between the spec of a task and its activation, and calls it.
package Registry is
   task Clerk is
      entry File;
   end Clerk;
end Registry;

with Registry;

package Forms is
   pragma Elaborate_Body;
end Forms;

package body Forms is
begin
   Registry.Clerk.File;
end Forms;

with Forms;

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
end Registry;

with Registry;

procedure Early_Call is
begin
   null;
end Early_Call;
