procedure Scale (N : in out Integer) is
begin
   N := N * 3;
end Scale;
