--  A recursive function chooses the entry, and the server takes either.
procedure Steered_By_Recursion is
   function Is_Even (N : Natural) return Boolean is (N = 0 or else not Is_Even (N - 1));

   task Server is
      entry Even;
      entry Odd;
   end Server;

   task body Server is
   begin
      select
         accept Even;
      or
         accept Odd;
      end select;
   end Server;
begin
   if Is_Even (3) then
      Server.Even;
   else
      Server.Odd;
   end if;
end Steered_By_Recursion;
