--  A dispatching call of a procedure reaches a task entry that is never offered.
procedure Interface_Call is
   package Services is
      type Service is synchronized interface;
      procedure Ask (Self : in out Service) is abstract;

      task type Server is new Service with
         entry Ask;
         entry Other;
      end Server;
   end Services;

   package body Services is
      task body Server is
      begin
         select
            accept Other;
         or
            terminate;
         end select;
      end Server;
   end Services;

   procedure Consult (Any : in out Services.Service'Class) is
   begin
      Any.Ask;  --  @blocked
   end Consult;

   One : Services.Server;
begin
   Consult (One);
end Interface_Call;
