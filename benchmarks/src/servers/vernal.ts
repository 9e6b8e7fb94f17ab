import { AnnotationConfigApplicationContext, Configuration } from '@vernal/core';
import { EnableWebMvc, GetMapping, RestController, WebServer } from '@vernal/web';
import { announce, type Item, itemOf } from './item.js';

@RestController()
class ItemController {
  @GetMapping('/items/:id')
  get(id: number): Item {
    return itemOf(id);
  }
}

@Configuration()
@EnableWebMvc({ port: 0 })
class AppConfig {}

const context = await AnnotationConfigApplicationContext.create([AppConfig, ItemController]);
announce(context.getBean(WebServer).port);
