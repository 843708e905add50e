procedure Countless is
   task type Worker;
   task body Worker is
   begin
      null;
   end Worker;
   Next : access Worker;
begin
   loop
      Next := new Worker;
   end loop;
end Countless;
