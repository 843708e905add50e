package Logging is
   procedure Note (Text : String);
end Logging;
