procedure Sharing is
   Own, Count : aliased Integer := 0;

   procedure Bump (N : in out Integer) is
   begin
      N := N + 1;
   end Bump;

   task type Helper;

   task body Helper is
   begin
      Bump (Own);
   end Helper;

   Left, Right : Helper;
   Link        : constant access Integer := Count'Access;

   procedure Reset is
   begin
      Link.all := 0;
   end Reset;
begin
   Reset;
   Bump (Count);
end Sharing;
