--  Activation cannot block, and the master's tasks end: their loops and recursion are solitary.
procedure Workers_End is
   task type Worker (Size : Natural);

   function Factorial (N : Natural) return Natural is (if N = 0 then 1 else N * Factorial (N - 1));

   task body Worker is
      Rest : Natural := Factorial (Size);
   begin
      while Rest > Size loop
         Rest := Rest / 2;
      end loop;
      for Round in 1 .. Size loop
         delay 0.001;
      end loop;
   end Worker;

   Small : Worker (3);
   Large : Worker (7);
begin
   null;
end Workers_End;
