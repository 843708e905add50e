package Open_Library is
   type Account is private;
   procedure Pay (Into : in out Account; Amount : Natural);
   function Balance (Of_Account : Account) return Float;
private
   type Account is record
      Total, Payments : Natural := 0;
   end record;
end Open_Library;
