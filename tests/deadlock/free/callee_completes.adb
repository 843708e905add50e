--  Nothing accepts the call, but the task completes, which raises Tasking_Error.
procedure Callee_Completes is
   task Brief is
      entry Ask;
   end Brief;

   task body Brief is
   begin
      delay 0.01;
   end Brief;
begin
   Brief.Ask;
exception
   when Tasking_Error =>
      null;
end Callee_Completes;
