procedure Adjacent (A, B, C, D : Integer; H, I : out Integer) is
   E, F, G : Integer;
   procedure Pause is null;
begin
   if A > 0 then
      E := B;
      F := C * D;
      G := F + C + D + A;
   end if;
   Pause;
   H := G;
   I := E;
   Pause;
   while H < 10 loop
      H := H + B + C + D;
   end loop;
   Pause;
   if A > 1 then
      I := B;
   else
      I := B + A;
   end if;
end Adjacent;
