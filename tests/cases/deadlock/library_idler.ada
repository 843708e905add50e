--  With a main subprogram, the environment waits for a library task, and no client calls it.
package Porter is
   task Door is
      entry Knock;
   end Door;
end Porter;

package body Porter is
   task body Door is
   begin
      accept Knock;
   end Door;
end Porter;

with Porter;

procedure Library_Idler is
begin
   null;
end Library_Idler;
