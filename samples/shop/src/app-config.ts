import { Bean, ComponentScan, Configuration, type Value } from '@vernal/core';
import { DataSourceTransactionManager, EnableTransactionManagement } from '@vernal/tx';
import { EnableWebMvc } from '@vernal/web';

@Configuration()
@ComponentScan('shop')
@EnableTransactionManagement()
@EnableWebMvc({ port: '${PORT:8080}' })
export class AppConfig {
  /** PostgreSQL if there is a URL, else PGlite in memory. It is also the repositories' `SqlClient`. */
  @Bean()
  transactionManager(url: Value<string, '${DATABASE_URL:}'>): DataSourceTransactionManager {
    return new DataSourceTransactionManager(url);
  }
}
