--  A library whose clients may call both entries.
package Mailbox is
   task Box is
      entry Post (Letter : Integer);
      entry Fetch (Letter : out Integer);
   end Box;
end Mailbox;

package body Mailbox is
   task body Box is
      Held : Integer;
   begin
      loop
         accept Post (Letter : Integer) do
            Held := Letter;
         end Post;
         accept Fetch (Letter : out Integer) do
            Letter := Held;
         end Fetch;
      end loop;
   end Box;
end Mailbox;
